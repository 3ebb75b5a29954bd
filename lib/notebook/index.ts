import { joinKernel } from "./join-kernel";

export { saveFigure } from "./save-figure";
export { show, type ShowOptions } from "./show";

joinKernel();
