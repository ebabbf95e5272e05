# Each run reads the whole repository for its words, so one run takes all the files.
- id: proofpull
  name: proofpull
  description: Fix the sure typos in Markdown.
  entry: proofpull scan
  # Set `args: []` to report the typos and leave the files alone.
  args: [--write]
  language: node
  types: [file]
  files: (?i)\.(md|markdown|mdx)$
  require_serial: true

- id: proofpull-words
  name: proofpull words
  description: Check that the project's word list is sorted and has no duplicates.
  entry: proofpull words sort
  args: [--check]
  language: node
  pass_filenames: false
