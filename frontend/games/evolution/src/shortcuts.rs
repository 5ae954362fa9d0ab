//! The actions of Evolution whose keys can be changed. Their names are in players' files, so they are kept
//! for good.

sameseed_ui::actions! { evolution:
    PLAYING | WATCHING | ENDED => {
        LABORATORY = "laboratory", L, "The laboratory";
    }
    ASIDE => {
        EARLIER_WAVE = "earlier_wave", Q, "Laboratory: the wave before";
        LATER_WAVE = "later_wave", E, "Laboratory: the next wave";
        TOUR = "tour", T, "Laboratory: tour";
        EXPORT = "export", X, "Laboratory: export";
    }
}
