/** Starts jdtls on a JDK that is new enough, with no network, and with all its files in the scratch folder. */
import { existsSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import type { Setup } from '../../lsp/preset.js'
import { realPathOf, writeWhole } from '../../project/files.js'

/** Conda's script finds jdtls, its JDK and its Python only in an environment that has been activated. */
function condaVariables(program: string): Record<string, string> {
  const bin = dirname(realPathOf(program))
  const prefix = dirname(bin)
  if (!existsSync(join(prefix, 'conda-meta'))) return {}
  const jdk = join(prefix, 'lib/jvm')
  return { CONDA_PREFIX: prefix, PATH: bin + delimiter + process.env.PATH, ...(existsSync(jdk) && { JAVA_HOME: jdk }) }
}

export function launch(program: string, scratch: string): Pick<Setup, 'args' | 'env'> {
  const [home, hosts] = [join(scratch, 'home'), join(scratch, 'hosts')]
  // Whatever its settings, it downloads the list of Gradle's versions unless it has one.
  writeWhole(join(home, 'tooling/gradle/versions.json'), '[]')
  // It would also look for Javadoc on the web. With this as its list of hosts, it finds none.
  writeWhole(hosts, '')
  const options = [
    `-Duser.home=${home}`,
    `-Djava.io.tmpdir=${scratch}`,
    `-Djdk.net.hosts.file=${hosts}`,
    '-Djdt.ls.disableProxies=true',
    '-Duser.language=en',
    '-XX:-UsePerfData',
    // The optimising compiler costs more processor time than it saves in one build.
    '-XX:TieredStopAtLevel=1',
  ].map((option) => `"${option.replace(/["\\]/g, '\\$&')}"`)
  return {
    args: ['-data', join(scratch, 'data'), '-configuration', join(scratch, 'configuration')],
    env: {
      ...condaVariables(program),
      // Unlike `--jvm-arg`, this also reaches a `command` that starts Java itself.
      JDK_JAVA_OPTIONS: [process.env.JDK_JAVA_OPTIONS ?? '', ...options].join(' '),
      XDG_CACHE_HOME: home,
      PYTHONDONTWRITEBYTECODE: '1',
    },
  }
}
