//! The algorithms' names, summaries and pseudocode.

use crate::frame::{Algorithm, Text};

pub const ALGORITHMS: &[Algorithm] = &[Algorithm {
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
}];
