"""Block diagrams, fault trees and Weibull paper, for the explorers of several chapters."""
