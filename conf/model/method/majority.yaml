# @package model.majority
estimator: chips.models.majority.Majority
