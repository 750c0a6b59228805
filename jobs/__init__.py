"""What imports and runs share: state, progress, dispatch and recovery."""
