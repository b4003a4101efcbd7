#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { load } from './bytecode';

load(fileURLToPath(new URL('main.js', import.meta.url)));
