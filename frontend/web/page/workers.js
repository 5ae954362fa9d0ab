// Workers, each with its own instance of the module. One is made whenever none is idle, so a long
// audit never keeps a bot waiting.

const workers = (() => {
  const MOST_IDLE = 3;
  const [idle, busy] = [[], new Map()];
  let [compiled, source, lastErrand] = [undefined, undefined, 0];

  function make() {
    const worker = new Worker(source);
    worker.postMessage({ compiled });
    return worker;
  }

  // Gives a worker an order. `hear` gets each report, and `end` any panic or result.
  function give(order, hear, end) {
    const [number, worker] = [++lastErrand, idle.pop() ?? make()];
    const finish = (ending) => {
      busy.delete(number);
      worker.onmessage = worker.onerror = undefined;
      if (ending.panic === undefined && idle.length < MOST_IDLE) idle.push(worker);
      else worker.terminate();
      end(number, ending);
    };
    worker.onmessage = ({ data }) => (data.report ? hear(number, data.report) : finish(data));
    worker.onerror = (event) => finish({ panic: event.message ?? "a worker could not start" });
    busy.set(number, worker);
    worker.postMessage(order);
    return number;
  }

  return {
    start(module) {
      const scripts = ["bindings", "worker"].map((id) => document.getElementById(id).textContent);
      [compiled, source] = [module, URL.createObjectURL(new Blob(scripts, { type: "text/javascript" }))];
      idle.push(make());
    },
    lanes: () => Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), MOST_IDLE),
    send: (serve, errand) =>
      give({ serve, errand: errand.slice() }, program.reported, (number, { panic }) => program.ended(number, panic)),
    stop(number) {
      busy.get(number).terminate();
      busy.delete(number);
    },
    verify: (bytes, audit) =>
      new Promise((resolve) =>
        give({ bytes, audit }, undefined, (_, { panic, result }) =>
          resolve(panic === undefined ? JSON.parse(result) : { ok: false, error: `panic: ${panic}` }),
        ),
      ),
  };
})();
