"""The claims ledger: what is claimed (`ledger`), and the machine evidence for each claim."""
