// @ts-check
// Holds exported files against outside validators, and makes sure that each of those can fail.
import { readFileSync } from "node:fs";
import { indexStructureDefinitionBundle, validateResource } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { BpmnModdle } from "bpmn-moddle";
import { Fhir } from "fhir";

for (const part of ["types", "resources"]) {
    indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${part}.json`));
}

/** @typedef {(text: string) => Promise<string[]>} Validator */

/** @type {Record<string, Validator>} */
const validators = {
    async moddle(text) {
        const { warnings } = await new BpmnModdle().fromXML(text);
        return warnings.map((/** @type {{message: string}} */ warning) => warning.message);
    },
    async fhir(text) {
        const { messages } = new Fhir().validate(JSON.parse(text), { errorOnUnexpected: true });
        return messages
            .filter(({ severity }) => severity === "error" || severity === "fatal")
            .map(({ location, message }) => `${location}: ${message}`);
    },
    async medplum(text) {
        return validateResource(JSON.parse(text))
            .filter(({ severity }) => severity === "error")
            .map((issue) => JSON.stringify(issue));
    },
};

/** @type {(name: string, text: string) => Promise<string[]>} */
const faultsOf = (name, text) => validators[name](text).catch((error) => [String(error)]);

for (const file of process.argv.slice(2)) {
    const text = readFileSync(file, "utf8");
    const isBpmn = file.endsWith(".bpmn");
    const broken = isBpmn ? text.replace('sourceRef="', 'sourceRef="Nowhere') : text.replace('"status"', '"state"');
    for (const name of isBpmn ? ["moddle"] : ["fhir", "medplum"]) {
        const faults = await faultsOf(name, text);
        if ((await faultsOf(name, broken)).length === 0) {
            faults.push("it passes a broken copy too");
        }
        for (const fault of faults) {
            console.error(`${file}: ${name}: ${fault}`);
            process.exitCode = 1;
        }
    }
}
