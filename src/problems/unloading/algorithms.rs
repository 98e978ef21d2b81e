//! The algorithms' names, summaries and pseudocode.

use crate::document::Text;
use crate::problems::legacy::Algorithm;

/// The lines of `auto` that steps point at.
#[derive(Clone, Copy)]
pub enum AutoLine {
    Bounds = 0,
    Greedy = 2,
    Beam,
    Repair,
    Exact,
    Conflict = 7,
    AnyOrder,
    WayOut,
}

/// The lines of the decomposition, which are in the same places in all four variants.
#[derive(Clone, Copy)]
pub enum DecompositionLine {
    Model = 0,
    Drop = 2,
    Branch,
    Check,
    Cut,
}

const RETURN: Text = Text::fixed(
    "return the plan, or the proof that there is none",
    "devolva o plano, ou a prova de que não há nenhum",
);

const AUTO: &[Text] = &[
    Text::fixed(
        "shrink the floor, widen the items, and try the bounds",
        "encolha o piso, alargue os itens e teste os limitantes",
    ),
    Text::fixed(
        "until a plan or a proof turns up, in ever longer turns:",
        "até surgir um plano ou uma prova, em turnos cada vez mais longos:",
    ),
    Text::fixed(
        "  slide each item in as deep as it goes, last stop first",
        "  empurre cada item até o fundo, da última parada à primeira",
    ),
    Text::fixed(
        "  grow many partial plans, keeping those that waste least",
        "  faça crescer vários planos parciais, mantendo os que desperdiçam menos",
    ),
    Text::fixed(
        "  put everything on the floor, and push the overlaps apart",
        "  ponha tudo no piso e vá desfazendo as sobreposições",
    ),
    Text::fixed(
        "  decide which item is beside or behind which, learning from dead ends",
        "  decida qual item fica ao lado ou atrás de qual, aprendendo com os becos sem saída",
    ),
    Text::fixed("if there is no plan:", "se não há plano:"),
    Text::fixed(
        "  take items out for as long as the rest still does not fit",
        "  retire itens enquanto o resto continuar não cabendo",
    ),
    Text::fixed(
        "  ask whether everything fits when the stops are ignored",
        "  pergunte se tudo cabe quando as paradas são ignoradas",
    ),
    Text::fixed(
        "  look for the plan that leaves the least area behind",
        "  procure o plano que deixa a menor área para trás",
    ),
    RETURN,
];

const MODEL: Text = Text::fixed(
    "model: each item takes one y, and no row holds more than the width",
    "modelo: cada item recebe um y, e nenhuma faixa leva mais que a largura",
);
const MODEL_WITH_OBJECTIVE: Text = Text::fixed(
    "model: each item takes one y, no row holds more than the width, and late stops pay more for a high y",
    "modelo: cada item recebe um y, nenhuma faixa leva mais que a largura, e paradas tardias pagam mais por um y alto",
);
const CUT: Text = Text::fixed(
    "  if there is none, add a cut: not all items at these y again",
    "  se não houver, adicione um corte: nunca mais todos os itens nesses y",
);
const MINIMAL_CUT: Text = Text::fixed(
    "  if there is none, drop items while the check still fails, and cut on the rest",
    "  se não houver, retire itens enquanto a verificação falhar e corte sobre os restantes",
);

const fn decomposition(model: Text, cut: Text) -> [Text; 7] {
    [
        model,
        Text::fixed(
            "for each open node, solve the linear relaxation:",
            "para cada nó aberto, resolva a relaxação linear:",
        ),
        Text::fixed(
            "  if it has no solution, drop the node",
            "  se ela não tem solução, descarte o nó",
        ),
        Text::fixed(
            "  if an item is spread over several y, branch on it",
            "  se um item está espalhado por vários y, ramifique nele",
        ),
        Text::fixed(
            "  otherwise run the x-check: look for an x for each item that keeps the order",
            "  senão, faça o x-check: procure um x para cada item que respeite a ordem",
        ),
        cut,
        RETURN,
    ]
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm {
        name: "auto",
        summary: Text::fixed(
            "Bounds, three packers and an exact search take turns; a refusal comes with its conflict and a way out.",
            "Limitantes, três heurísticas e uma busca exata se revezam; uma recusa vem com seu conflito e uma saída.",
        ),
        pseudocode: AUTO,
    },
    Algorithm {
        name: "decomposition",
        summary: Text::fixed(
            "The paper's branch-and-cut: an integer model picks each y, a check looks for each x, and a failure adds a cut.",
            "O branch-and-cut do artigo: um modelo inteiro escolhe cada y, uma verificação procura cada x, e uma falha gera um corte.",
        ),
        pseudocode: &decomposition(MODEL, CUT),
    },
    Algorithm {
        name: "decomposition-mis",
        summary: Text::fixed(
            "The decomposition, with each cut shrunk to a minimal infeasible set.",
            "A decomposição, com cada corte reduzido a um conjunto minimal inviável.",
        ),
        pseudocode: &decomposition(MODEL, MINIMAL_CUT),
    },
    Algorithm {
        name: "decomposition-objective",
        summary: Text::fixed(
            "The decomposition, with an objective that draws late stops away from the door.",
            "A decomposição, com uma função objetivo que afasta da porta as paradas tardias.",
        ),
        pseudocode: &decomposition(MODEL_WITH_OBJECTIVE, CUT),
    },
    Algorithm {
        name: "decomposition-mis-objective",
        summary: Text::fixed(
            "The decomposition with minimal cuts and the objective: the paper's best.",
            "A decomposição com cortes minimais e a função objetivo: a melhor do artigo.",
        ),
        pseudocode: &decomposition(MODEL_WITH_OBJECTIVE, MINIMAL_CUT),
    },
];
