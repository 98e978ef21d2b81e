use super::*;

fn ample() -> Budget {
    Budget::of_work(5_000_000)
}

fn clash(load: &Load, spots: &[Spot], a: usize, b: usize) -> bool {
    let ends = |piece: usize| {
        let [width, height] = load.pieces[piece].size(spots[piece].turned);
        (spots[piece].x + width, spots[piece].y + height)
    };
    let behind =
        |a: usize, b: usize| ends(a).1 <= spots[b].y && load.pieces[a].stop >= load.pieces[b].stop;
    !(ends(a).0 <= spots[b].x || ends(b).0 <= spots[a].x || behind(a, b) || behind(b, a))
}

fn is_valid(load: &Load, spots: &[Spot]) -> bool {
    let suits = |(index, (piece, spot)): (usize, (&Piece, &Spot))| {
        let [width, height] = piece.size(spot.turned);
        (piece.may_turn || !spot.turned)
            && (0..=load.width - width).contains(&spot.x)
            && (0..=load.height - height).contains(&spot.y)
            && !(0..index).any(|other| clash(load, spots, index, other))
    };
    spots.len() == load.pieces.len() && load.pieces.iter().zip(spots).enumerate().all(suits)
}

/// Tries every whole position.
fn has_plan(load: &Load, spots: &mut Vec<Spot>) -> bool {
    let index = spots.len();
    let Some(piece) = load.pieces.get(index) else {
        return true;
    };
    for &turned in piece.turns() {
        let [width, height] = piece.size(turned);
        for (x, y) in
            (0..=load.width - width).flat_map(|x| (0..=load.height - height).map(move |y| (x, y)))
        {
            spots.push(Spot { x, y, turned });
            if !(0..index).any(|other| clash(load, spots, index, other)) && has_plan(load, spots) {
                return true;
            }
            spots.pop();
        }
    }
    false
}

/// Pieces are drawn until the floor is nearly full. Half the loads have pieces that may turn.
fn tight_load(random: &mut Random, side: i64, longest: i64, most: usize) -> Load {
    let mut load = Load {
        width: random.within(side - 3..=side),
        height: random.within(side - 3..=side),
        pieces: Vec::new(),
    };
    let turning = random.chance(0.5);
    for _ in 0..30 {
        let piece = match load.pieces.last() {
            Some(&last) if random.chance(0.2) => last,
            _ => Piece {
                width: random.within(1 + longest / 5..=longest),
                height: random.within(1 + longest / 5..=longest),
                stop: random.within(1..=4) as u32,
                may_turn: turning && random.chance(0.5),
            },
        };
        if load.pieces.len() < most
            && piece.area() <= load.slack()
            && load.holds(&piece, piece.may_turn)
        {
            load.pieces.push(piece);
        }
    }
    load
}

fn fits(load: &Load, decision: Decision) -> bool {
    match decision {
        Decision::Fits(spots) => assert!(is_valid(load, &spots), "{load:?} {spots:?}"),
        Decision::Refuted(_) => return false,
        Decision::Undecided => panic!("undecided: {load:?}"),
    }
    true
}

fn fits_by_search(load: &Load, options: Options) -> bool {
    fits(
        load,
        Exact::new(load, options, &ample()).unwrap().run(&ample()),
    )
}

const PLAIN: Options = Options {
    positions: Positions::EveryX,
    order_copies: false,
    skip_mirrors: false,
    cross_sections: false,
};

#[test]
fn the_engine_and_the_search_alone_agree_with_brute_force() {
    let mut random = Random::new(1);
    let mut proofs = Vec::new();
    for seed in 0..1500 {
        let load = tight_load(&mut random, 6, 4, 6);
        let truth = has_plan(&load, &mut Vec::new());
        let decision = Engine::new(&load, Random::new(seed)).run(&ample());
        if let Decision::Refuted(proof) = decision {
            proofs.push(proof);
        }
        assert_eq!(fits(&load, decision), truth, "{load:?}");
        assert_eq!(fits_by_search(&load, Options::default()), truth, "{load:?}");
        assert_eq!(fits_by_search(&load, PLAIN), truth, "{load:?}");
    }
    assert!(
        (200..1300).contains(&proofs.len()),
        "{} were refuted",
        proofs.len()
    );
    for proof in [
        Proof::UsableArea,
        Proof::SingleFile,
        Proof::DualFeasible,
        Proof::StopOrder,
        Proof::Search,
    ] {
        assert!(proofs.contains(&proof), "{proof:?} was never used");
    }
}

/// Scales by `factor` and adds to each length less than the floor gains, which changes no verdict.
fn roughened(load: &Load, factor: i64, random: &mut Random) -> Load {
    let mut rough = |length: i64| length * factor + random.within(0..=factor / 10);
    let pieces = load.pieces.iter().map(|piece| Piece {
        width: rough(piece.width),
        height: rough(piece.height),
        ..*piece
    });
    Load {
        pieces: pieces.collect(),
        width: (load.width + 1) * factor - 1,
        height: (load.height + 1) * factor - 1,
    }
}

#[test]
fn fine_units_give_the_verdict_of_plain_clauses_on_whole_numbers() {
    let mut random = Random::new(2);
    let mut refuted = 0;
    for seed in 0..120 {
        let load = tight_load(&mut random, 16, 8, 9);
        let truth = fits_by_search(&load, PLAIN);
        refuted += u32::from(!truth);
        let fine = roughened(
            &load,
            [1000, 100_000_000_000][seed as usize % 2],
            &mut random,
        );
        assert_eq!(fits_by_search(&fine, Options::default()), truth, "{fine:?}");
        assert_eq!(
            fits(&fine, Engine::new(&fine, Random::new(seed)).run(&ample())),
            truth,
            "{fine:?}"
        );
    }
    assert!((20..100).contains(&refuted), "{refuted} were refuted");
}

#[test]
fn shared_rungs_give_the_verdict_of_exact_ones() {
    let mut random = Random::new(3);
    let mut refuted = 0;
    for _ in 0..40 {
        let load = tight_load(&mut random, 900, 500, 8);
        let truth = fits_by_search(
            &load,
            Options {
                positions: Positions::Normal,
                ..PLAIN
            },
        );
        refuted += u32::from(!truth);
        assert_eq!(fits_by_search(&load, Options::default()), truth, "{load:?}");
    }
    assert!((5..35).contains(&refuted), "{refuted} were refuted");
}

#[test]
fn each_packer_alone_finds_valid_plans() {
    let mut random = Random::new(4);
    let mut found = [0; 3];
    for seed in 0..150 {
        let reduced = Reduced::new(&tight_load(&mut random, 14, 6, 9), &ample());
        let Some(Coarse { load, .. }) = Coarse::new(&reduced.load) else {
            continue;
        };
        let brief = || Budget::of_work(1000);
        let plans = [
            Greedy::new(&load, Random::new(seed)).run(&brief(), &ample()),
            Beam::new(&load, Random::new(seed)).run(&brief()),
            Repair::new(&load, Random::new(seed)).run(&brief()),
        ];
        for (count, spots) in found.iter_mut().zip(plans) {
            *count += u32::from(spots.is_some_and(|spots| fits(&load, Decision::Fits(spots))));
        }
    }
    assert!(found.iter().all(|&count| count >= 40), "{found:?}");
}

#[test]
fn staircases_give_the_verdict_of_plain_clauses_and_meet_fewer_dead_ends() {
    let mut random = Random::new(6);
    let (mut refuted, mut dead_ends) = (0, [0; 2]);
    for _ in 0..300 {
        let Reduced { mut load, .. } = Reduced::new(&tight_load(&mut random, 14, 7, 10), &ample());
        for piece in &mut load.pieces {
            piece.stop = random.within(1..=7) as u32;
        }
        let verdicts = [false, true].map(|cross_sections| {
            let options = Options {
                cross_sections,
                ..Options::default()
            };
            let mut search = Exact::new(&load, options, &ample()).unwrap();
            let verdict = fits(&load, search.run(&ample()));
            dead_ends[usize::from(cross_sections)] += search.conflicts();
            verdict
        });
        assert_eq!(verdicts[0], verdicts[1], "{load:?}");
        refuted += u32::from(!verdicts[0]);
    }
    assert!((50..250).contains(&refuted), "{refuted} were refuted");
    assert!(2 * dead_ends[1] < dead_ends[0], "{dead_ends:?}");
}

#[test]
fn a_search_cut_into_short_runs_reaches_the_same_verdict() {
    let mut random = Random::new(5);
    for _ in 0..40 {
        let load = tight_load(&mut random, 16, 8, 9);
        let mut exact = Exact::new(&load, Options::default(), &ample()).unwrap();
        let mut runs = (0..100_000).map(|run| {
            exact.skip_mirrors = run % 2 == 0;
            exact.run(&Budget::of_work(300))
        });
        let decision = runs
            .find(|decision| *decision != Decision::Undecided)
            .unwrap();
        assert_eq!(
            fits(&load, decision),
            fits_by_search(&load, PLAIN),
            "{load:?}"
        );
    }
}

#[test]
fn an_encoding_that_would_be_too_large_is_not_built() {
    let piece = |index: i64| Piece {
        width: 10 + index % 37,
        height: 10 + index % 41,
        stop: 1,
        may_turn: false,
    };
    let load = Load {
        width: 1000,
        height: 1000,
        pieces: (0..500).map(piece).collect(),
    };
    let budget = ample();
    assert!(Exact::new(&load, Options::default(), &budget).is_none() && !budget.is_spent());
}
