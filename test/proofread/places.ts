import { FORMAT_NAMES } from "../../src/formats/format.js";
import { widerWorld } from "../../src/model/world.js";
import { askInstallation } from "../../src/proofread/evidence/questions.js";
import { findPlaces } from "../../src/proofread/find-hits.js";
import { guardFor } from "../../src/proofread/guards/index.js";
import { rewording } from "../../src/proofread/rewording.js";
import { Sentence } from "../../src/proofread/sentence.js";
import { indexRepository } from "../../src/scan/index-repository.js";
import { countWords } from "../../src/vocabulary/count-words.js";
import { memoryVocabulary } from "../../src/vocabulary/memory-vocabulary.js";
import { memorySource } from "../scan/memory-source.js";

export const repositoryOf = (text) => ({ [text.startsWith("//") ? "a.js" : "README.md"]: text });

/** The places of a README or a comment, before any is judged. */
export async function placesIn(text) {
  const index = await indexRepository(memorySource(repositoryOf(text)), { formats: FORMAT_NAMES });
  const [vocabulary, world] = [memoryVocabulary([countWords(index)]), widerWorld()];
  const places = await findPlaces({ index, isWanted: new Uint8Array(index.texts.length).fill(1), vocabulary, world });
  const { houseOf } = await askInstallation(index, places, vocabulary);
  return places.map((place) => ({
    ...place,
    sentence: new Sentence(index, place.passage),
    knowledge: { house: houseOf(place), world },
  }));
}

/** The names of the guards that would hold back each reading, if it won. */
export async function guardsOn(text) {
  return (await placesIn(text)).flatMap(({ sentence: { passage }, readings, knowledge }) =>
    readings.flatMap((reading) => {
      const change = rewording(passage, reading);
      const hit = change && { ...change, suggestions: [change.text] };
      return (hit && guardFor({ passage, reading, hit, ...knowledge })?.name) ?? [];
    }),
  );
}
