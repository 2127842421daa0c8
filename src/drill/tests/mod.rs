//! The drills, worked as a student would work them and judged without their help.

use itertools::Itertools;

use super::{Kind, Options};

/// Standard and guided, with every combination of the kind's settings that makes sense.
pub fn every_options(kind: &Kind) -> Vec<Options> {
    let choices = kind.settings.iter().map(|setting| {
        setting.values().into_iter().map(|value| (setting.key(), value)).collect_vec()
    });
    let settings = choices.multi_cartesian_product().filter(|settings| {
        !settings.contains(&("method", "de-morgan"))
            || settings.contains(&("operation", "intersection"))
    });
    let options = |(settings, guided): (Vec<_>, _)| Options {
        guided,
        settings: settings.into_iter().collect(),
        ..Options::default()
    };
    settings.cartesian_product([false, true]).map(options).collect()
}
