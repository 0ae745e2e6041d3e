graph [
  directed 1
  domsetRun "domset-run-record-1-7b2272756e73223a5b7b22707265666978223a226d6473222c226f7074696f6e73223a7b226f7269656e746174696f6e223a226e61747572616c222c22666f7262696464656e50726f7065727479223a2262616e6e6564227d2c22696e7075744f6e6c79223a5b5d2c227461626c6550726f70657274696573223a5b2262616e6e6564225d2c226e616d657350726573656e74223a5b22526f75746572225d2c22686173526f6c6573223a66616c73652c2266696775726573223a7b2273697a65223a322c226e6f6465436f756e74223a342c2272656c6174696f6e73686970436f756e74223a332c22746172676574436f756e74223a342c22756e6f62736572766564436f756e74223a307d7d5d2c22617474726962757465436f756e74223a307d"
  node [
    id 0
    label "web"
    mdsOccupied 1
    mdsObserved 1
    mdsCore 0
    mdsObservers 1
  ]
  node [
    id 1
    label "db"
    mdsOccupied 0
    mdsObserved 1
    mdsCore 0
    mdsObservers 1
  ]
  node [
    id 2
    label "left"
    mdsOccupied 0
    mdsObserved 1
    mdsCore 1
    mdsObservers 1
  ]
  node [
    id 3
    label "right"
    mdsOccupied 1
    mdsObserved 1
    mdsCore 1
    mdsObservers 1
  ]
  edge [
    source 0
    target 1
  ]
  edge [
    source 2
    target 3
  ]
  edge [
    source 3
    target 2
  ]
]
