//! The connections that have not logged in yet.
//!
//! A full room never turns a newcomer away, or a stranger could fill it and shut the class out. It
//! drops the oldest connection of the address that has the most.

use std::collections::{HashMap, VecDeque};
use std::net::IpAddr;

use tokio::sync::oneshot;

pub struct PendingConnections {
    capacity: usize,
    /// The oldest of each address first. Dropping a sender tells its connection to go.
    places: HashMap<IpAddr, VecDeque<oneshot::Sender<()>>>,
}

impl PendingConnections {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, places: HashMap::new() }
    }

    /// The receiver is woken if the connection must go. Dropping it gives the place up.
    pub fn enter(&mut self, address: IpAddr) -> oneshot::Receiver<()> {
        self.places.retain(|_, places| {
            places.retain(|place| !place.is_closed());
            !places.is_empty()
        });
        if self.places.values().map(VecDeque::len).sum::<usize>() >= self.capacity {
            self.places
                .values_mut()
                .max_by_key(|places| places.len())
                .and_then(VecDeque::pop_front);
        }
        let (place, evicted) = oneshot::channel();
        self.places.entry(address).or_default().push_back(place);
        evicted
    }
}

#[cfg(test)]
mod tests {
    use tokio::sync::oneshot::error::TryRecvError;

    use super::*;

    #[test]
    fn a_flood_from_one_address_evicts_only_its_own_connections() {
        let mut room = PendingConnections::new(3);
        let mut student = room.enter([127, 0, 0, 1].into());
        let mut flood: Vec<_> = (0..10).map(|_| room.enter([127, 0, 0, 2].into())).collect();
        let is_waiting =
            |place: &mut oneshot::Receiver<()>| place.try_recv() == Err(TryRecvError::Empty);
        assert!(is_waiting(&mut student));
        assert_eq!(flood.iter_mut().map(is_waiting).position(|waits| waits), Some(8));
    }
}
