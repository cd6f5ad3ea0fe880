"""“What do I owe?”: from plain answers, through the calculators, to one sentence."""
