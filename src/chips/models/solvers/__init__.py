"""The hand-written fits. Each says why a library's would not do, and is tested against that one."""
