#!/usr/bin/env node
import { Command } from "commander";

const program = new Command("proofpull").description("Find and fix the typos in Markdown.");

await program.parseAsync();
