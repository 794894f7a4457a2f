"""The ledger of the paper's claims, and the machine evidence for each."""
