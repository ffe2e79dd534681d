"""The dual, complementary slackness and sensitivity analysis, in words and pictures."""
