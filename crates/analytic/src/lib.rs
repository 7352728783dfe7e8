//! Closed-form spring models, materials and fatigue.
