"""lasio: read the file."""

import sys

import lasio

print(len(lasio.read(sys.argv[1]).index))
