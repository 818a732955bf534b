import type { Markup } from "../../../report/html.js";
import type { Recipe } from "../recipe.js";

export interface StepResult {
  /** A few words for the list of steps. */
  brief: string;
  isGood: boolean;
  details: Markup;
  views: Array<{ name: string; picture: Markup; note?: string }>;
  recipe: Recipe;
}

export type Report = (progress: { text: string; fraction: number }) => void;
