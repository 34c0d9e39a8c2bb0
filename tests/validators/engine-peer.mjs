// @ts-check
// Prints how many user tasks a second bpmn-engine completes in a process of 200, one after another.
import { EventEmitter } from "node:events";
import { performance } from "node:perf_hooks";
import { Engine } from "bpmn-engine";

const tasks = 200;
const numbers = [...Array(tasks).keys()];
const source = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" id="d"><process id="p" isExecutable="true">
${numbers.map((n) => `<userTask id="t${n}"/>`).join("")}
${numbers.slice(1).map((n) => `<sequenceFlow id="f${n}" sourceRef="t${n - 1}" targetRef="t${n}"/>`).join("")}
</process></definitions>`;

/** @returns {Promise<number>} The seconds from the first task's wait to the end. */
async function runOnce() {
    let begun = 0;
    const listener = new EventEmitter().on("wait", (task) => {
        begun ||= performance.now();
        process.nextTick(() => task.signal());
    });
    const engine = new Engine({ name: "peer", source });
    const ended = engine.waitFor("end");
    await engine.execute({ listener });
    await ended;
    return (performance.now() - begun) / 1000;
}

await runOnce();
console.log(tasks / Math.min(await runOnce(), await runOnce(), await runOnce()));
