# The manifest that `npm start` offers to GitHub when no App is registered yet. docs/installing.md explains each line.
name: proofpull
description: Fixes the typos in your documentation, in one pull request that you can merge unread.
public: false

default_permissions:
  checks: write # A neutral check run: typos in people's pull requests, or a maintainer has to act.
  contents: write # Read documents; write the branch proofpull/typos.
  issues: read # GitHub sends comments on pull requests only with this.
  members: read # Ask a team for a review.
  metadata: read
  pull_requests: write # Its own pull request; suggestions on people's.

default_events:
  - issue_comment
  - pull_request
  - pull_request_review
  - pull_request_review_comment
  - push
  - repository
