// A worker's whole script, after the bindings. Its first message is the compiled module.

const workers = { reply: (report) => postMessage({ report: report.slice() }) };
const notices = { crashed: (panic) => postMessage({ panic }) };
let ready;

onmessage = async ({ data }) => {
  try {
    await (ready ??= program({ module_or_path: data.compiled }));
    if (data.errand) postMessage({ result: program.serve(data.serve, data.errand) });
    if (data.bytes) postMessage({ result: program.verify(data.bytes, data.audit) });
  } catch (error) {
    notices.crashed(String(error));
  }
};
