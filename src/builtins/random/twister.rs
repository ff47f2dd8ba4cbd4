//! The Mersenne Twister, drawn from exactly as CRuby draws from it, so that a seeded run gives the same numbers.

use num_bigint::{BigInt, BigUint};
use rand_mt::Mt;

#[derive(Clone, PartialEq)]
pub(super) struct Twister {
    pub seed: BigInt,
    state: Mt,
}

impl Twister {
    pub fn new(seed: BigInt) -> Twister {
        let state = match seed.magnitude().to_u32_digits().as_slice() {
            [] => Mt::new(0),
            [word] => Mt::new(*word),
            key => Mt::new_with_key(key.iter().copied()),
        };
        Twister { seed, state }
    }

    /// From 0 up to, but not including, 1.
    pub fn real(&mut self) -> f64 {
        let (high, low) = (self.state.next_u32() >> 5, self.state.next_u32() >> 6);
        (u64::from(high) << 26 | u64::from(low)) as f64 / (1_u64 << 53) as f64
    }

    /// From 0 to 1, both included.
    pub fn real_inclusive(&mut self) -> f64 {
        let bits = u128::from(self.state.next_u32()) << 32 | u128::from(self.state.next_u32());
        ((bits * ((1 << 53) | 1)) >> 64) as f64 / (1_u64 << 53) as f64
    }

    /// From 0 to `limit`: masked words from the top down, starting again as soon as it is too large.
    pub fn up_to(&mut self, limit: &BigUint) -> BigUint {
        let bounds = limit.to_u32_digits();
        let mut words = vec![0; bounds.len()];
        'again: loop {
            let mut at_bound = true;
            for (index, &bound) in bounds.iter().enumerate().rev() {
                let mask = if index + 1 == bounds.len() { u32::MAX >> bound.leading_zeros() } else { u32::MAX };
                words[index] = self.state.next_u32() & mask;
                if at_bound && words[index] > bound {
                    continue 'again;
                }
                at_bound &= words[index] == bound;
            }
            return BigUint::new(words);
        }
    }

    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        self.state.fill_bytes(&mut bytes);
        bytes
    }
}
