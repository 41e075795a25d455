"""What learners are held against: scenes, trial orders, norms and minimal pairs."""
