import { basename } from 'node:path'
import { type PluginSettings, resolveLanguage } from '../../rehype/src/host.js'

/** File names and extensions that are not among Shiki's names for their language. */
const SPELLINGS = new Map(
  Object.entries({
    c: 'h',
    clojure: 'cljs cljc edn',
    cmake: 'cmakelists.txt',
    cpp: 'cc cxx hh hpp hxx ino',
    csharp: 'csx',
    diff: 'patch',
    docker: 'containerfile',
    dotenv: 'env',
    elixir: 'ex exs',
    erlang: 'hrl',
    'fortran-free-form': 'f90 f95',
    fsharp: 'fsx fsi',
    groovy: 'gradle jenkinsfile',
    html: 'htm xhtml',
    ini: 'cfg conf editorconfig gitconfig npmrc',
    json: 'ipynb webmanifest',
    make: 'gnumakefile mk mak',
    'objective-c': 'm',
    'objective-cpp': 'mm',
    ocaml: 'ml mli',
    pascal: 'pas',
    perl: 'pl pm',
    powershell: 'psm1 psd1',
    python: 'pyi pyw',
    ruby: 'gemfile rakefile gemspec rake',
    scala: 'sbt',
    scheme: 'scm',
    shellscript: 'bashrc zshrc profile ksh',
    just: 'justfile',
    xml: 'svg xsd plist csproj rss',
  }).flatMap(([lang, names]) => names.split(' ').map((name) => [name, lang] as const)),
)

/** The language of a source file, by its name or its `#!` line. An unknown extension is returned as it is. */
export function languageOfFile(path: string, text: string, settings: PluginSettings): string | undefined {
  const name = basename(path).toLowerCase()
  const extension = /.*\.([^.]+)$/.exec(name)?.[1]
  const stem = /^(?:dockerfile|makefile|containerfile|jenkinsfile)\b/.exec(name)?.[0]
  const interpreter = /^#!\S*\/(?:env +(?:-\S+ +)*)?([a-z]+)/.exec(text)?.[1]?.replace(/^node$/, 'js')
  const known = (word: string | undefined): string | undefined => {
    if (!word) return undefined
    return (settings.langAlias.has(word) ? undefined : SPELLINGS.get(word)) ?? resolveLanguage(word, settings)
  }
  return (
    SPELLINGS.get(name) ??
    known(extension) ??
    known(stem) ??
    known(interpreter) ??
    (name.startsWith('.') ? undefined : extension)
  )
}
