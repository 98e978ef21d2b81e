//! The algorithms' names, summaries and pseudocode.

use crate::document::Text;
use crate::problems::legacy::Algorithm;

/// The lines of `auto` that steps point at.
pub(super) mod auto {
    pub const SHELVES: usize = 0;
    pub const BOUND: usize = 1;
    pub const RASTER: usize = 2;
    pub const JIGSAW: usize = 3;
    pub const BLOCKS: usize = 4;
    pub const DISSOLVE: usize = 6;
    pub const MOVE: usize = 8;
    pub const LEARN: usize = 9;
    pub const RELAX: usize = 10;
    pub const KEEP: usize = 11;
    pub const SHIFT: usize = 12;
    pub const TIGHTEN: usize = 14;
    pub const BALANCED: usize = 15;
}

/// The lines of both raster methods that steps point at.
pub(super) mod bl4 {
    pub const RASTER: usize = 0;
    pub const QUADRANT: usize = 3;
    pub const PLACE: usize = 5;
    pub const NEXT_BIN: usize = 6;
}

const RETURN: Text = Text::fixed("return the plan", "devolva o plano");

const fn raster_method(scan: Text) -> [Text; 8] {
    [
        Text::fixed(
            "cut the bin and the parts into cells",
            "divida o recipiente e as peças em células",
        ),
        Text::fixed(
            "for each part, heaviest first",
            "para cada peça, da mais pesada à mais leve",
        ),
        Text::fixed(
            "  for each bin, in order",
            "  para cada recipiente, em ordem",
        ),
        Text::fixed(
            "    for each quadrant, lightest first",
            "    para cada quadrante, do mais leve ao mais pesado",
        ),
        scan,
        Text::fixed(
            "      if there are some: place it, add its weight, take the next part",
            "      se houver: coloque-a, some o peso e passe à próxima peça",
        ),
        Text::fixed(
            "    go on to the next bin, or open one",
            "    passe ao próximo recipiente ou abra um novo",
        ),
        RETURN,
    ]
}

pub(super) const ALL: &[Algorithm] = &[
    Algorithm {
        name: "auto",
        summary: Text::fixed(
            "Squeezes the true shapes into fewer bins and pushes them apart again, then balances each bin the same way.",
            "Espreme as formas exatas em menos recipientes e volta a separá-las; depois equilibra cada recipiente do mesmo modo.",
        ),
        pseudocode: &[
            Text::fixed(
                "put the parts' bounding boxes on shelves",
                "ponha em prateleiras os retângulos que envolvem as peças",
            ),
            Text::fixed(
                "bound the bins by area, and by parts that cannot share one",
                "limite os recipientes pela área e pelas peças que não cabem juntas",
            ),
            Text::fixed(
                "nest the parts bottom-left on a raster",
                "encaixe as peças numa malha, à esquerda e abaixo",
            ),
            Text::fixed(
                "try them as a jigsaw, corner by corner",
                "tente montá-las como quebra-cabeça, canto a canto",
            ),
            Text::fixed(
                "join parts with matching sides into blocks, and nest those",
                "junte em blocos as peças de lados iguais e encaixe os blocos",
            ),
            Text::fixed(
                "while there are more bins than the bound",
                "enquanto houver mais recipientes que o limitante",
            ),
            Text::fixed(
                "  drop the emptiest bin's parts into the others",
                "  jogue nos outros as peças do recipiente mais vazio",
            ),
            Text::fixed("  while there are faults", "  enquanto houver falhas"),
            Text::fixed(
                "    move each part at fault to its cheapest spot",
                "    leve cada peça com falha ao lugar mais barato",
            ),
            Text::fixed(
                "    make the faults that remain dearer",
                "    encareça as falhas que restam",
            ),
            Text::fixed(
                "    see if pushing all parts at once ends them",
                "    veja se empurrar todas as peças de uma vez as elimina",
            ),
            Text::fixed("  keep the plan", "  guarde o plano"),
            Text::fixed(
                "shift each bin's load towards the target",
                "desloque a carga de cada recipiente rumo ao alvo",
            ),
            Text::fixed(
                "while the worst η is above 0",
                "enquanto o pior η for maior que 0",
            ),
            Text::fixed(
                "  count a centre outside a smaller circle as a fault",
                "  conte como falha o centro fora de um círculo menor",
            ),
            Text::fixed(
                "  remove the faults as above, and keep the plan",
                "  elimine as falhas como acima e guarde o plano",
            ),
            RETURN,
        ],
    },
    Algorithm {
        name: "bl4",
        summary: Text::fixed(
            "Puts each part as far left, then as low, as it goes in the lightest quadrant of a raster.",
            "Põe cada peça o mais à esquerda e, depois, o mais abaixo possível no quadrante mais leve de uma malha.",
        ),
        pseudocode: &raster_method(Text::fixed(
            "      look for free cells, leftmost and then lowest",
            "      procure células livres, o mais à esquerda e depois o mais abaixo",
        )),
    },
    Algorithm {
        name: "bl4-swirl",
        summary: Text::fixed(
            "Like bl4, but fills each quadrant from its outer corner, turning like a pinwheel.",
            "Como o bl4, mas enche cada quadrante a partir do canto externo, girando como um cata-vento.",
        ),
        pseudocode: &raster_method(Text::fixed(
            "      look for free cells, starting from the quadrant's outer corner",
            "      procure células livres a partir do canto externo do quadrante",
        )),
    },
];
