# Without compute.address, a cluster is started on this machine.
backend: dask
