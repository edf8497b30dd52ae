"""Turns a view's rows and a template into checked bytes. Nothing here knows a venue.

Once for each form, its two files are read and compiled:

- `search_path` finds the schema and the template, an operator's own or the shipped ones.
- The form's `syntax` (XML, delimited or a text table) reads the schema into the classes of
  `schema`, through `read_xsd` or `read_columns`.
- `tokens` cuts the template into loops, elements and text. `compiler` checks each element against
  the schema, makes it a `tags.Tag`, and rewrites it as a call to the writer. It also collects the
  paths that the template reads. `parsed_template` holds the result.
- `template` builds one query from those paths, and is what callers use.

Then, for each report:

- Jinja runs the rewritten template over the fetched rows, which `rows` wraps as objects.
- `writer` receives the calls and passes text to a sink, which splits it into volumes. `values`
  formats and checks each value, and what does not fit goes to `findings` with its cell.
- The caller has the syntax validate the finished bytes.

Two shortcuts give the same bytes sooner: `records` renders plain records without Jinja, and
`slices` lets several processes share one large report.
"""
