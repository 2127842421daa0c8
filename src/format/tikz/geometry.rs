//! Plane geometry, to predict what TikZ will draw. `y` grows upwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Vec2 {
    pub x: f64,
    pub y: f64,
}

impl Add for Vec2 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vec2 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vec2 {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl Vec2 {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * self.length().recip()
    }

    /// Rotates anticlockwise about the origin.
    pub fn turned(self, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self { x: self.x * cos - self.y * sin, y: self.x * sin + self.y * cos }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum TikzNodeSide {
    Above,
    Below,
    Left,
    Right,
}

impl TikzNodeSide {
    pub fn name(self) -> &'static str {
        match self {
            Self::Above => "above",
            Self::Below => "below",
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    pub fn direction(self) -> Vec2 {
        let (x, y) = match self {
            Self::Above => (0.0, 1.0),
            Self::Below => (0.0, -1.0),
            Self::Left => (-1.0, 0.0),
            Self::Right => (1.0, 0.0),
        };
        Vec2 { x, y }
    }
}

/// A box with fully rounded ends: a state, or a label.
#[derive(Clone, Copy, Debug)]
pub struct TikzOval {
    pub centre: Vec2,
    pub half_width: f64,
    pub half_height: f64,
}

impl TikzOval {
    pub fn dot(centre: Vec2) -> Self {
        Self { centre, half_width: 0.0, half_height: 0.0 }
    }

    /// The space between the two; below 0 where they overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        let spine = |oval: &Self| (oval.half_width - oval.half_height).max(0.0);
        let Vec2 { x, y } = self.centre - other.centre;
        let x = (x.abs() - spine(self) - spine(other)).max(0.0);
        Vec2 { x, y }.length() - self.half_height - other.half_height
    }

    /// Approximately where a ray from the centre, in the direction `unit`, crosses the border.
    pub fn border(&self, unit: Vec2) -> Vec2 {
        let reach = match self.half_width > self.half_height {
            true => (self.half_width / unit.x.abs()).min(self.half_height / unit.y.abs()),
            false => self.half_height,
        };
        self.centre + unit * reach
    }
}

/// A cubic Bézier curve.
pub struct Bezier([Vec2; 4]);

impl Bezier {
    /// As TikZ draws `bend left=degrees`.
    pub fn bent(from: &TikzOval, to: &TikzOval, degrees: f64) -> Self {
        const CONTROL: f64 = 0.3915;
        let ahead = (to.centre - from.centre).unit();
        let (out, back) = (ahead.turned(degrees), ahead.turned(180.0 - degrees));
        let (start, end) = (from.border(out), to.border(back));
        let reach = CONTROL * (end - start).length();
        Self([start, start + out * reach, end + back * reach, end])
    }

    pub fn length(&self) -> f64 {
        (self.0[3] - self.0[0]).length()
    }

    pub fn at(&self, t: f64) -> Vec2 {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub fn heading(&self, t: f64) -> Vec2 {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }
}
