// Prints a ULog file as @foxglove/ulog reads it: one JSON line for the header, then one a message.
const { MessageType, ULog } = require("@foxglove/ulog");
const { FileReader } = require("@foxglove/ulog/node");

// JSON has no NaN, infinity, negative zero or 64-bit integer, so every number goes as text.
function exactly(_key, value) {
  const numeric = typeof value === "number" || typeof value === "bigint";
  return numeric ? (Object.is(value, -0) ? "-0" : String(value)) : value;
}

async function dump(path) {
  const file = new FileReader(path);
  const ulog = new ULog(file);
  await ulog.open();
  console.log(JSON.stringify(Object.fromEntries(ulog.header.information), exactly));
  for await (const message of ulog.readMessages()) {
    if (message.type === MessageType.Data) {
      const topic = ulog.subscriptions.get(message.msgId).name;
      console.log(JSON.stringify({ topic, fields: message.value }, exactly));
    }
  }
  await file.close();
}

dump(process.argv[2]).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
