# Each run reads the whole repository for its words, so one run takes all the files.
- id: proofpull
  name: proofpull
  description: Fix the sure typos in documents, and in comments if the config asks for that.
  entry: proofpull scan --ignore-unknown
  # Set `args: []` to report the typos and leave the files alone.
  args: [--write]
  language: node
  # pre-commit hands this to `npm install --global`, which ignores `--omit=optional`, and with `--ignore-scripts` would
  # not build us from git. It ends the SQLite driver's install script, so that npm leaves that optional package out.
  additional_dependencies: &without-sqlite
    - --node-options=--import=data:text/javascript,if(process.env.npm_package_name=='better-sqlite3')process.exit(1)
  types: [file]
  require_serial: true

- id: proofpull-words
  name: proofpull words
  description: Check that the project's word list is sorted and has no duplicates.
  entry: proofpull words sort
  args: [--check]
  language: node
  additional_dependencies: *without-sqlite
  pass_filenames: false
