# @package model.chips_plus
estimator: chips.models.chips_plus.ChipsPlus
edition_proof: true
