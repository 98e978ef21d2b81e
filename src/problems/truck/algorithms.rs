//! The algorithms' names, summaries and pseudocode.

use crate::document::Text;
use crate::problems::legacy::Algorithm;

// The paper's Table 1, with which both of its methods begin.
const FORM: Text = Text::fixed(
    "fill complete layers for each product, last stop first",
    "encha camadas completas de cada produto, da última parada à primeira",
);
const REPEAT: Text = Text::fixed("until an assignment is found:", "até achar uma atribuição:");
const PILE: Text = Text::fixed(
    "  pack the residual boxes into incomplete layers (incPack1)",
    "  arrume as caixas residuais em camadas incompletas (incPack1)",
);
const ASSIGN: Text = Text::fixed(
    "  assign the layers to bays by local search on model (1)-(13)",
    "  atribua as camadas às baias por busca local no modelo (1)-(13)",
);
const IF_NONE: Text = Text::fixed("  if none fits:", "  se nenhuma couber:");
const TAKE_APART: Text = Text::fixed(
    "    take apart the weakest complete layer",
    "    desmonte a camada completa mais fraca",
);
const BRANCH: Text = Text::fixed(
    "improve the assignment by branch-and-bound on the model",
    "melhore a atribuição por branch-and-bound no modelo",
);

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm {
        name: "auto",
        summary: Text::fixed(
            "Lays complete layers that cover no earlier stop, piles the rest on top, and anneals their order and bays.",
            "Monta camadas completas que não cobrem parada anterior, empilha o resto por cima e ajusta ordem e baias por recozimento simulado.",
        ),
        pseudocode: &[
            Text::fixed(
                "queue every complete layer, latest stops first",
                "enfileire todas as camadas completas, últimas paradas primeiro",
            ),
            Text::fixed("to load a queue:", "para carregar uma fila:"),
            Text::fixed(
                "  lay each layer with the latest boxes that cover no earlier stop",
                "  monte cada camada com as caixas mais tardias que não cobrem parada anterior",
            ),
            Text::fixed(
                "  pile the loose boxes on top, in solid blocks",
                "  empilhe as caixas avulsas por cima, em blocos maciços",
            ),
            Text::fixed(
                "until the bound is met or the time is up:",
                "até alcançar o limitante ou o tempo acabar:",
            ),
            Text::fixed(
                "  change a layer's bay or turn, and load again",
                "  mude a baia ou a vez de uma camada e carregue de novo",
            ),
            Text::fixed(
                "  keep the change if it helps, or now and then anyway",
                "  mantenha a mudança se ajudar, ou de vez em quando mesmo assim",
            ),
            Text::fixed(
                "among equal plans, lower the piles and open fewer bays",
                "entre planos equivalentes, baixe as pilhas e abra menos baias",
            ),
            Text::fixed("return the best plan", "devolva o melhor plano"),
        ],
    },
    Algorithm {
        name: "layers",
        summary: Text::fixed(
            "Forms layers by product, last stop first, and assigns them to bays with an integer model.",
            "Forma camadas por produto, da última parada à primeira, e as atribui às baias com um modelo inteiro.",
        ),
        pseudocode: &[
            FORM,
            REPEAT,
            PILE,
            ASSIGN,
            IF_NONE,
            TAKE_APART,
            BRANCH,
            Text::fixed("return the plan", "devolva o plano"),
        ],
    },
    Algorithm {
        name: "layers-respack",
        summary: Text::fixed(
            "Runs layers, then shares the residual boxes among the bays with a second model and packs them again.",
            "Executa layers, depois reparte as caixas residuais entre as baias com um segundo modelo e as arruma de novo.",
        ),
        pseudocode: &[
            FORM,
            REPEAT,
            PILE,
            ASSIGN,
            IF_NONE,
            TAKE_APART,
            BRANCH,
            Text::fixed(
                "take off the incomplete layers",
                "retire as camadas incompletas",
            ),
            Text::fixed(
                "while boxes remain and can be shared out:",
                "enquanto restarem caixas e for possível reparti-las:",
            ),
            Text::fixed(
                "  share them among the bays with model (14)-(22)",
                "  reparta-as entre as baias com o modelo (14)-(22)",
            ),
            Text::fixed(
                "  pack each bay's share (incPack2)",
                "  arrume a parte de cada baia (incPack2)",
            ),
            Text::fixed(
                "  bar from a bay each product that failed there",
                "  vete em cada baia os produtos que não couberam nela",
            ),
            Text::fixed(
                "return the better of the two plans",
                "devolva o melhor dos dois planos",
            ),
        ],
    },
];
