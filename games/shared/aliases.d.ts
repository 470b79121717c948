import type { Alias } from "vite";

export declare const aliases: Alias[];
