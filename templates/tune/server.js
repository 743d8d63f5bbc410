// Talks to the Python that does every calculation: one request at a time, in order.
import { words } from "./dom.js";

export class Server {
  #arrays = new Map();
  #queue = [];
  #isWaiting = false;

  // `context` gives what is added to each request when it leaves; `receive` takes each answer.
  constructor(context, receive) {
    Object.assign(this, { context, receive });
  }

  send(request) {
    // Only the latest position of a handle is worth computing.
    this.#queue = [...this.#queue.filter((waiting) => !waiting.preview), request];
    if (!this.#isWaiting) this.#work();
  }

  async #work() {
    this.#isWaiting = true;
    try {
      while (this.#queue.length) {
        const request = this.#queue.shift(), answer = await this.#ask(request);
        // What was queued behind a refused change, such as Save, counted on that change.
        if (answer.errors && !request.preview) this.#queue = [];
        const isOvertaken = request.preview && this.#queue.some((waiting) => !waiting.preview);
        if (answer.arrays && !isOvertaken) answer.arrays = this.#keep(answer.arrays);
        if (!isOvertaken) this.receive(answer, request);
      }
    } finally {
      this.#isWaiting = false;
    }
  }

  async #ask(request) {
    const body = JSON.stringify({ ...this.context(), ...request, held: [...this.#arrays.keys()] });
    let buffer;
    try {
      const response = await fetch("act", { method: "POST", headers: { "Content-Type": "application/json" }, body });
      if (!response.ok) return { errors: [response.status === 403 ? words.offline : words.failed] };
      buffer = await response.arrayBuffer();
    } catch {
      return { errors: [words.offline] };
    }
    let offset = 4 + new DataView(buffer).getUint32(0, true);
    const answer = JSON.parse(new TextDecoder().decode(buffer.slice(4, offset)));
    for (const [name, size] of answer.sent) {
      this.#arrays.set(name, new Float32Array(buffer.slice(offset, (offset += 4 * size))));
    }
    return answer;
  }

  #keep(names) {
    this.#arrays = new Map(names.map((name) => [name, this.#arrays.get(name)]));
    return new Map(this.#arrays);
  }
}
