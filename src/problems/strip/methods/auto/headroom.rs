//! The room left under a ceiling, column by column, and what cannot fit in it.

use crate::problems::strip::piece::Piece;

/// For each x at which a piece of this width can lie, the least room over it.
pub fn landings(room: &[i64], width: usize, least: &mut Vec<i64>) {
    least.clear();
    least.extend(room);
    // Each round doubles the reach of the minimum.
    let mut reach = 1;
    while reach < width {
        let shift = reach.min(width - reach);
        for x in 0..least.len() - shift {
            least[x] = least[x].min(least[x + shift]);
        }
        least.truncate(least.len() - shift);
        reach += shift;
    }
}

/// Fills the wells that a piece of this width cannot enter. No piece as wide lands any higher for it.
pub fn fill_wells(room: &mut [i64], width: usize, scratch: &mut Vec<i64>) {
    landings(room, width, scratch);
    room[..scratch.len()].copy_from_slice(scratch);
    room[scratch.len()..].fill(0);
    let mut reach = 1;
    while reach < width {
        let shift = reach.min(width - reach);
        for x in (shift..room.len()).rev() {
            room[x] = room[x].max(room[x - shift]);
        }
        reach += shift;
    }
}

/// Whether the pieces, given with the last stop first, surely do not fit.
///
/// Stop by stop, each piece takes from the columns that it covers wherever it goes. Earlier stops can only lie
/// above that, and the area of all that are left must fit in the room that is left.
pub fn cannot_fit(room: &[i64], pieces: &[Piece], scratch: &mut Vec<i64>) -> bool {
    let (mut room, mut next) = (room.to_vec(), room.to_vec());
    let mut area: i128 = pieces.iter().map(|piece| piece.area()).sum();
    let mut rest = pieces;
    let mut filled_to = 0;
    for group in pieces.chunk_by(|a, b| a.stop == b.stop) {
        let narrowest = rest
            .iter()
            .map(|piece| piece.upright().width as usize)
            .min()
            .unwrap_or(1);
        if narrowest > std::mem::replace(&mut filled_to, narrowest) {
            fill_wells(&mut room, narrowest, scratch);
        }
        if area > room.iter().map(|&room| i128::from(room)).sum() {
            return true;
        }
        next.copy_from_slice(&room);
        let mut lowest_tops = Vec::with_capacity(group.len());
        for piece in group {
            let (mut from, mut to, mut most_left) = (0, room.len(), -1);
            for pose in piece.poses() {
                landings(&room, pose.width as usize, scratch);
                for (x, &least) in scratch
                    .iter()
                    .enumerate()
                    .filter(|&(_, &least)| least >= pose.height)
                {
                    (from, to, most_left) = (
                        from.max(x),
                        to.min(x + pose.width as usize),
                        most_left.max(least - pose.height),
                    );
                }
            }
            if most_left < 0 {
                return true;
            }
            let covered = from..to.max(from);
            next[covered.clone()]
                .iter_mut()
                .for_each(|room| *room -= piece.flat().height);
            lowest_tops.push((covered, most_left));
            area -= piece.area();
        }
        for (covered, most_left) in lowest_tops {
            next[covered]
                .iter_mut()
                .for_each(|room| *room = most_left.min(*room));
        }
        if next.iter().any(|&room| room < 0) {
            return true;
        }
        std::mem::swap(&mut room, &mut next);
        rest = &rest[group.len()..];
    }
    false
}
