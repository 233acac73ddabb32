// Inside the library, lengths are millimetres and angles degrees; all else is SI (Hz, Ω, H, F).

/** In mm/s. */
export const SPEED_OF_LIGHT = 299_792_458_000;
/** In H/mm. */
export const MU_0 = 1.25663706212e-9;
/** In F/mm. */
export const EPSILON_0 = 1 / (MU_0 * SPEED_OF_LIGHT ** 2);
/** In Ω. */
export const FREE_SPACE_IMPEDANCE = MU_0 * SPEED_OF_LIGHT;
/** Annealed copper (IACS), in S/mm. */
export const COPPER_CONDUCTIVITY = 5.8e4;
/** Every S-parameter is referred to this impedance, in Ω. */
export const REFERENCE_IMPEDANCE = 50;

/** In free space, in rad/mm. */
export const wavenumber = (frequency: number): number => (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
