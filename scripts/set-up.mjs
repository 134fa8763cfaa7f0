import { setUp } from './tools.mjs';

setUp();
