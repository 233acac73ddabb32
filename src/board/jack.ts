/** For a 9.5 mm end-launch SMA jack, whose legs lie 3.8 to 4.8 mm from the pin and reach 4.75 mm onto the board. */
export const GROUND_LAND = { length: 5.1, inner: 3.3, outer: 5.5 };

/** The narrowest takes a tab contact; the widest and the setback keep the land off the jack's body. */
export const SIGNAL_LAND = { narrowest: 0.5, usual: 2.3, widest: 3.5, shortLength: 2.2, setback: 0.2 };

/** The width of board that one connector takes. */
export const LAUNCH_WIDTH = 2 * GROUND_LAND.outer;
