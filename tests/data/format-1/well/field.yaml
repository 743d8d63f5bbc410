well: {field: Synthetic, country: Nowhere}
neutron_tool: sidewall
minerals: {ankerite: {rho: 2.86, nphi: 0.01, dt: 45, pe: 9.3, colour: "#aa7744"}}
aliases: {rmicro: [MSFL]}
quality: {washout: 2, drho: 0.15, bad_hole: flag, spikes: flag}
temperature: {surface: 68 degF, gradient: 3 degC/100m}
mud: {type: fresh, rmf: 0.45, at: 25 degC}
