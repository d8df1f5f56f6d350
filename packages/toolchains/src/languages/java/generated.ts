import type { Generated } from '../../project/sources.js'

/** By Maven, and by the build tools of other languages on the JVM. */
export const generated: Generated = { beside: { 'pom.xml': 'target', 'build.sbt': 'target', 'project.clj': 'target' } }
