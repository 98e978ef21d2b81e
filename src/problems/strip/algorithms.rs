//! The algorithms' names, ideas and pseudocode. Each method's module numbers the lines that it shows.

use crate::document::Text;
use crate::problems::legacy::Algorithm;

const fn line(en: &'static str, pt: &'static str) -> Text {
    Text::fixed(en, pt)
}

const GROUP: Text = line(
    "group the items by stop and height",
    "agrupe os itens por parada e altura",
);
const BY_KNAPSACK: Text = line(
    "cut each group into blocks, each the fullest knapsack of what is left",
    "divida cada grupo em blocos, cada um a mochila mais cheia do que resta",
);
const BY_FIRST_FIT: Text = line(
    "cut each group into blocks by first-fit decreasing",
    "divida cada grupo em blocos por first-fit decreasing",
);
const STACK_BLOCKS: Text = line(
    "stack the blocks: the last stop first, then the widest",
    "empilhe os blocos: primeiro a última parada, depois os mais largos",
);
const TEST: Text = line(
    "pass the forces down, to see that it stands",
    "propague as forças para baixo, para ver se fica de pé",
);
const RETURN: Text = line(
    "return the lowest stack that stands",
    "devolva a pilha estável mais baixa",
);

const fn towers(blocks: Text) -> [Text; 7] {
    [
        blocks,
        line(
            "for each block, the widest first:",
            "para cada bloco, do mais largo ao mais estreito:",
        ),
        line(
            "  if it fits on the floor, start a tower",
            "  se couber no piso, inicie uma torre",
        ),
        line(
            "  otherwise put it on the lowest tower",
            "  senão, ponha-o na torre mais baixa",
        ),
        line(
            "sort each tower by stop, and centre its blocks",
            "ordene cada torre por parada e centralize seus blocos",
        ),
        TEST,
        RETURN,
    ]
}

const fn integer_model(model: Text) -> [Text; 8] {
    [
        line(
            "take a ceiling from the six simple heuristics",
            "obtenha um teto com as seis heurísticas simples",
        ),
        model,
        line(
            "for each open node, solve its LP:",
            "para cada nó aberto, resolva seu PL:",
        ),
        line(
            "  if an item is split, branch",
            "  se algum item estiver fracionado, ramifique",
        ),
        line(
            "  if the stack falls, add a cut and solve again",
            "  se a pilha cair, adicione um corte e resolva de novo",
        ),
        line(
            "  if it stands, keep it and lower the ceiling",
            "  se ficar de pé, guarde-a e baixe o teto",
        ),
        line(
            "  if nothing fits, drop the node",
            "  se nada couber, descarte o nó",
        ),
        RETURN,
    ]
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm {
        name: "auto",
        summary: line(
            "Searches skylines for low stacks that stand, and raises the lower bound until the two meet.",
            "Busca pilhas baixas e estáveis sobre o contorno da carga e eleva o limitante inferior até os dois se encontrarem.",
        ),
        pseudocode: &[
            line(
                "bound the height from areas and widths",
                "limite a altura pelas áreas e larguras",
            ),
            line(
                "build a first stack of centred towers",
                "monte uma primeira pilha de torres centralizadas",
            ),
            line(
                "until the bound meets the best height:",
                "até o limitante alcançar a melhor altura:",
            ),
            line(
                "  fill the skyline's lowest gap, item by item, in many ways",
                "  preencha o vão mais baixo do contorno, item a item, de muitas formas",
            ),
            line(
                "  keep a lower stack that stands",
                "  guarde uma pilha mais baixa que fique de pé",
            ),
            line(
                "  if a trial height fails even without stability, raise the bound",
                "  se uma altura de teste falhar mesmo sem estabilidade, eleve o limitante",
            ),
            line(
                "  drop the items at every x of the grid, the last stop first",
                "  solte os itens em cada x da malha, a partir da última parada",
            ),
            line(
                "  if no such stack fits and stands, raise the bound",
                "  se nenhuma dessas pilhas couber de pé, eleve o limitante",
            ),
            RETURN,
        ],
    },
    Algorithm {
        name: "knapsack",
        summary: line(
            "Stacks levels of equally tall items, each filled by a knapsack.",
            "Empilha níveis de itens de mesma altura, cada um preenchido por uma mochila.",
        ),
        pseudocode: &[GROUP, BY_KNAPSACK, STACK_BLOCKS, TEST, RETURN],
    },
    Algorithm {
        name: "bins",
        summary: line(
            "Stacks levels of equally tall items, filled by first-fit decreasing.",
            "Empilha níveis de itens de mesma altura, preenchidos por first-fit decreasing.",
        ),
        pseudocode: &[GROUP, BY_FIRST_FIT, STACK_BLOCKS, TEST, RETURN],
    },
    Algorithm {
        name: "tower",
        summary: line(
            "Builds centred towers side by side, which always stand.",
            "Ergue torres centralizadas lado a lado, que sempre ficam de pé.",
        ),
        pseudocode: &towers(line(
            "make each item a block of its own",
            "faça de cada item um bloco",
        )),
    },
    Algorithm {
        name: "tower-knapsack",
        summary: line(
            "Builds towers from the knapsack's blocks.",
            "Ergue torres com os blocos da mochila.",
        ),
        pseudocode: &towers(line(
            "join items of one stop and height into blocks, by knapsacks",
            "junte itens de mesma parada e altura em blocos, por mochilas",
        )),
    },
    Algorithm {
        name: "tower-bins",
        summary: line(
            "Builds towers from the blocks of first-fit decreasing.",
            "Ergue torres com os blocos do first-fit decreasing.",
        ),
        pseudocode: &towers(line(
            "join items of one stop and height into blocks, by first-fit decreasing",
            "junte itens de mesma parada e altura em blocos, por first-fit decreasing",
        )),
    },
    Algorithm {
        name: "corner-points",
        summary: line(
            "Puts each item at the lowest corner where everything stands, in three orders.",
            "Põe cada item no canto mais baixo em que tudo fica de pé, em três ordens.",
        ),
        pseudocode: &[
            line(
                "queue the items by width, then by stop, then by area:",
                "enfileire os itens por largura, depois por parada, depois por área:",
            ),
            line(
                "  for the next item, try each corner from the lowest:",
                "  para o próximo item, tente cada canto a partir do mais baixo:",
            ),
            line(
                "    skip it if the order breaks or something falls",
                "    pule-o se a ordem for violada ou algo cair",
            ),
            line(
                "    otherwise place the item, and update the corners",
                "    senão, ponha o item e atualize os cantos",
            ),
            line(
                "  if no corner suits, send the item to the back",
                "  se nenhum canto servir, mande o item para o fim da fila",
            ),
            TEST,
            RETURN,
        ],
    },
    Algorithm {
        name: "near-exact",
        summary: line(
            "Solves the gravity model with x only at sums of widths: smaller, but with no proof.",
            "Resolve o modelo com gravidade usando só somas de larguras como x: é menor, mas não dá prova.",
        ),
        pseudocode: &integer_model(line(
            "model corners at sums of widths, each item low and resting on another",
            "modele cantos nas somas de larguras, cada item baixo e apoiado em outro",
        )),
    },
    Algorithm {
        name: "branch-and-cut",
        summary: line(
            "Solves an integer model on the grid, and cuts off each stack that falls.",
            "Resolve um modelo inteiro sobre a malha e corta cada pilha que cai.",
        ),
        pseudocode: &integer_model(line(
            "model each item's corner at each point of the grid",
            "modele o canto de cada item em cada ponto da malha",
        )),
    },
    Algorithm {
        name: "branch-and-cut-gravity",
        summary: line(
            "Adds support and a pull towards the floor to the integer model, so fewer stacks fall.",
            "Acrescenta ao modelo inteiro o apoio e uma atração para o piso, para que menos pilhas caiam.",
        ),
        pseudocode: &integer_model(line(
            "model corners at each point of the grid, each item low and resting on another",
            "modele cantos em cada ponto da malha, cada item baixo e apoiado em outro",
        )),
    },
];
