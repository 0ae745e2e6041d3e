- in: a set of sets, domset sets
  has: ids
- in: write to a graph with writePrefix
  has: ownOccupied ownObserved ownCore ownObservers
- in:
    a row of stream, domset stream --format jsonl, a row of stream with roles, domset stream --format jsonl with roles,
    a row of stream with captions, domset stream --format jsonl with captions, a row of stream with roles and captions,
    domset stream --format jsonl with roles and captions, write to .jsonl, write to .cyjs, write to .jsonl with roles,
    write to .cyjs with roles
  has: id
- in:
    a row of stream, domset stream --format jsonl, a row of stream with roles, domset stream --format jsonl with roles,
    a row of stream with captions, domset stream --format jsonl with captions, a row of stream with roles and captions,
    domset stream --format jsonl with roles and captions, write to .jsonl, write to .jsonl with roles
  has: occupied observed core observers
- in: domset stream --format csv, domset stream --format tsv, domset stream --format csv with roles, domset stream
    --format tsv with roles, domset stream --format csv with captions, domset stream --format tsv with captions, domset
    stream --format csv with roles and captions, domset stream --format tsv with roles and captions, write to .csv,
    write to .tsv, write to .csv with roles, write to .tsv with roles
  has: 1:id
- in: domset stream --format csv, domset stream --format tsv, domset stream --format csv with roles, domset stream
    --format tsv with roles, domset stream --format csv with captions, domset stream --format tsv with captions, domset
    stream --format csv with roles and captions, domset stream --format tsv with roles and captions
  has: 2:occupied 3:observed 4:core 5:observers
- in:
    a row of stream with roles, domset stream --format jsonl with roles, a row of stream with roles and captions, domset
    stream --format jsonl with roles and captions, write to .jsonl with roles
  has: role
- in:
    domset stream --format csv with roles, domset stream --format tsv with roles, domset stream --format csv with roles
    and captions, domset stream --format tsv with roles and captions
  has: 6:role
- in:
    a row of stream with captions, domset stream --format jsonl with captions, a row of stream with roles and captions,
    domset stream --format jsonl with roles and captions
  has: caption
- in: domset stream --format csv with captions, domset stream --format tsv with captions
  has: 6:caption
- in: domset stream --format csv with roles and captions, domset stream --format tsv with roles and captions
  has: 7:caption
- in: write to .csv, write to .tsv, write to .csv with roles, write to .tsv with roles
  has: 2:mdsOccupied 3:mdsObserved 4:mdsCore 5:mdsObservers
- in: write to .json, write to .cyjs, write to .gexf, write to .graphml, write to .gml, write to .dot, write to a graph,
    dominatingSet.assign, write to .json with roles, write to .cyjs with roles, write to .gexf with roles, write to
    .graphml with roles, write to .gml with roles, write to .dot with roles, write to a graph with roles,
    dominatingSet.assign with roles
  has: mdsOccupied mdsObserved mdsCore mdsObservers
- in: write to .cyjs, write to .cyjs with roles
  has: name value
- in: write to .csv with roles, write to .tsv with roles
  has: 6:mdsRole
- in:
    write to .json with roles, write to .cyjs with roles, write to .gexf with roles, write to .graphml with roles, write
    to .gml with roles, write to .dot with roles, write to a graph with roles, dominatingSet.assign with roles
  has: mdsRole
- in: the values of role
  has: critical intermittent redundant
