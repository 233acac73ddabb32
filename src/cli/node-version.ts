// Loaded before any dependency, by whatever Node is installed, so it imports nothing.

/** What is wrong with a version of Node, if anything. yargs needs `require` of ES modules, which these were first to have. */
export function nodeComplaint(version: string): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return undefined;
  return `ringsmith needs Node 20.19 or a later 20, or Node 22.12 or later, and this is Node ${version}. Install the current LTS release from https://nodejs.org.`;
}
