export const MESH_QUALITIES = ["coarse", "normal", "fine", "finest"] as const;

export type MeshQuality = (typeof MESH_QUALITIES)[number];

export const REFINEMENTS: Readonly<Record<MeshQuality, number>> = { coarse: 0.7, normal: 1, fine: 1.5, finest: 2.2 };
