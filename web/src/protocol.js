// What embed.js and a frame say to each other. Both come from one release, so none of it is promised to others.

/** To a frame, with isDark. */
export const THEME = "checkpointLab.hostTheme";
/** From a figure's frame, with its state as text. The first one says that the frame has drawn. */
export const STATE = "checkpointLab.figureState";
/** A figure's frame has this name, followed by a {@link Briefing} as JSON. So the frame knows it before it draws. */
export const NAME = "checkpointLab.figure ";

/**
 * @typedef {object} Briefing
 * @property {number} place how many figures with the same link stand before this one
 * @property {string} visit stays the same across a reload of the host's page, and changes with any other visit
 * @property {string} state the last that an earlier frame of this figure sent, or ""
 * @property {boolean} isDark
 */
