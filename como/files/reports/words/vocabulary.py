"""The words of headings, in English, French, Spanish, Portuguese, Italian, Russian and Arabic.

A word that ends in * is a beginning. Accents, letter case and the Arabic article do not matter.
"""

WORDS = {
    "cases": (
        "cases case confirmed positive positives infected infections infection cas confirmés "
        "positifs casos caso confirmados positivos contagios contagiados infectados casi positivi "
        "confermati contagi случа* заболе* заражен* зарази* выявлен* подтвержд* حالات إصابات "
        "مصابين مؤكدة positivas"
    ),
    "deaths": (
        "deaths death dead died deceased fatalities fatality décès morts mort décédés muertes "
        "muertos fallecidos fallecimientos defunciones decesos óbitos óbito mortes mortos "
        "falecidos deceduti decessi morti смерт* умер* летальн* وفيات وفاة متوفين fatal muerte "
        "fallecid* fallecimiento defunción morte décédé скончал* погиб*"
    ),
    "tests": (
        "tests test tested testing samples specimens pcr prélèvements dépistages pruebas muestras "
        "testes exames amostras tamponi тест* анализ* فحوصات فحوص اختبارات"
    ),
    "seroprevalence": (
        "seroprevalen* seropositiv* soroprevalên* sieroprevalen* серопревал* серопозитив* مصلي"
    ),
    "admissions": (
        "admissions admission admitted admis entrées ingresos admisiones admissões ingressi "
        "поступ* إدخالات إدخال دخول"
    ),
    "hospital": (
        "hospital* hosp inpatients hôpital hôpitaux internados internações internamentos ospedal* "
        "hospitalizations hospitalisations hospitalizaciones ricoverati госпитал* стационар* "
        "больниц* مستشفى مستشفيات منومين inhospital"
    ),
    # Sentinel surveillance counts syndromes: influenza-like illness, and severe respiratory ones.
    "syndrome": "ili sari sg iras irag eti srag",
    "influenza": "influenza flu grippe gripe грипп* إنفلونزا",
    "level": "occupancy occupied inpatients occupé* ocupad* ocupación ocupação занят* находят*",
    # Beside "hospitalised", these show that it means the patients, unless a word says otherwise.
    "inside": "inhospital withicu pacientes",
    "ward": "ward wards sintomi enfermaria enfermería planta salle أجنحة",
    "icu": (
        "icu itu intensive intensiva intensivos intensivo intensifs réanimation réa uci uti "
        "реанимац* орит интенсивн* عناية مركزة"
    ),
    "new": (
        "new daily nouveaux nouvelles nouveau quotidien* nuevos nuevas diarios diarias novos novas "
        "nuovi nuove giornalieri нов* сутки прирост ежедневн* جديدة جدد يومية today increase hoy"
    ),
    "weekly": "weekly hebdo* semanal* settimanal* еженедельн* أسبوعية",
    "monthly": "monthly mensuel* mensual* mensal mensais ежемесячн* شهرية",
    "cumulative": "cum cumul* acum* accumul* нараст* накоп* кумулятив* تراكمية تراكمي",
    "total": "tot total totals totale totaux totales totais totali всего итого общее إجمالي مجموع",
    "derived": (
        "rate rates ratio percent percentage pct share proportion million 100k 100000 100 1000 "
        "thousand capita smoothed average avg mean rolling moving change growth incidence "
        "positivity cfr taux moyenne pourcentage tasa promedio porcentaje millón taxa média "
        "variazione доля процент* средн* نسبة معدل متوسط biweekly incidencia letalidad* létalité "
        "заболеваемость смертность летальность тыс مليون"
    ),
    "other": (
        "recovered recoveries active suspected suspect probable discharged negative pending excess "
        "population pop vaccinated beds capacity guéris actifs suspects négatifs lits recuperados "
        "activos sospechosos suspeitos ativos descartados guariti dimessi выздоров* активн* "
        "متعافين تعافي شفاء نشطة discharge discharges discarded recovery négatif negativo* "
        "descartado sospechoso suspeito altas выпис* severe critical grave graves حرجة тяжел* "
        "asymptomatic isolation predicted projected forecast available staff camas leitos"
    ),
    # Where nothing is confirmed, these may be the cases that are meant.
    "unconfirmed": "suspected suspect suspects probable probables sospechosos suspeitos",
    # Parts that add up to a whole, where both of a pair are there.
    "sex": (
        "male males men female females women hommes femmes hombres mujeres homens mulheres "
        "masculin* féminin* femenin* мужчин* женщин* ذكور إناث"
    ),
    "origin": "local locaux locales locais imported importés importados autochtones autóctonos",
    "rest": (
        "unknown unspecified unassigned unallocated inconnu desconocido ignorado неизвест* "
        "investigation investigación asignar definizione"
    ),
    "method": "pcr antigen* rapid rapide* rdt tdr",
    "filler": (
        "number no n nb of the in on at to with and a by for de du des d la le l les en con em el "
        "di nombre número numero count counts value values figure reported reports registered "
        "déclarés signalés notificados registrados covid covid19 19 sars cov 2 coronavirus corona "
        "people persons patients patient pacientes personnes done performed réalisés realizadas "
        "realizados care unit soins cuidados terapia occupancy current currently lab laboratory "
        "число количество кол во за в на عدد في مبلغ عنها انتشار due from newly detected notified "
        "recorded diagnosed conducted related valor valeur cantidad quantidade qtd num nbr nbre "
        "del do dos da por par pour per enregistrés reportados notificadas pessoas personas исход* "
        "зарегистр* человек чел всех проведен* значение с по от коронавирус* ковид مسجلة كورونا "
        "كوفيد قيمة general withicu"
    ),
    # Columns that hold no figures.
    "date": "date dates daterep fecha data datum дата تاريخ period periodid période periodo период",
    "day": "day jour día dia день يوم",
    "week": "week wk epiweek semaine semana settimana недел* أسبوع",
    "month": "month mois mes mese месяц شهر",
    "year": "year yr année año ano anno год سنة",
    "first": "start starting beginning commencing début inicio начал* بداية",
    "last": "end ending ended fin fim final конец конца نهاية",
    "epi": "epi epiweek mmwr epidemiological épidémiologique epidemiológica",
    "country": (
        "country countries countryterritory location entity iso iso3 geo pays país paese stato "
        "страна بلد دولة"
    ),
    "region": (
        "region regions district province state county city area zone governorate municipality "
        "organisationunitname organisationunit orgunit département commune wilaya provincia estado "
        "departamento municipio distrito cidade ciudad regione регион област* район город محافظة "
        "منطقة ولاية إقليم facility site região uf nationality"
    ),
    "group": (
        "sex gender age sexe sexo edad idade пол возраст جنس عمر group groupe grupo pathogen "
        "subtype serotype strain variant"
    ),
    "version": "asof version vintage snapshot issue",
    "status": "classification status result classificação clasificación résultat resultado",
    "indicator": "indicator indicateur indicador variable metric measure dataname показатель مؤشر",
    "onset": (
        "onset symptoms symptômes síntomas sintomas birth dob naissance nacimiento nascimento "
        "рожд* ميلاد update updated"
    ),
    "abroad": "origin origine origen origem travel nationality residence birth",
    "person": "id uuid name nom фио outcome patient identifier",
    "per": "per par por pour на لكل",  # "Cases per day" are new, but "deaths per case" is a ratio.
}

# A row that begins so is already counted in the row above it.
OF_WHICH = r"of which|incl(uding)?\b|dont\b|d(e l)?[oa]s [cq]ua|в т(\.|ом) ?ч|из них|منها"

# Words that mean something else together, as patterns over a heading's simplified words.
PHRASES = {
    r"\bas (of|at)\b": "asof",
    r"\b(in|en|no|a l) (hospital|hopital)\b|\bв стационар\w*|\bفي مستشف\w*": "inhospital",
    r"\b(influenza|flu) like illness(es)?\b|\bsyndromes? gripp(al|aux)\b": "ili",
    r"\bsevere acute respiratory (infection|illness)s?\b": "sari",
    r"\binfections? respiratoires? aigues? severes?\b": "sari",
    r"\b(influenza|flu|gripp?e) (type )?[ab]\b": "influenza subtype",  # Only some of it.
    r"\borgani[sz]ation units?\b|\bunites? d organisation\b|\borgunitlevel\d": "orgunit",
    r"(?<=.)\bto date\b|\bso far\b|\ba la fecha\b|\ba ce jour\b": "cumulative",
    r"\b(in |en )?(the )?(last |past |ultimas )?24 ?(h|hrs|hours|heures|horas)\b": "new",
    r"(?<=.) (du jour|del dia|do dia|за день)\b|\bdaily change\b": " new",
    r"(?<=.) by (\w+ date|date( of \w+)?)\b|(?<=deaths) ?(within )?(28|60) ?days\b": "",
    r"\b(incl|including|dont) (icu|reanimation|rea)\b": "withicu",
    r"\b(non|not in|excl|excluding|hors) (icu|reanimation|rea)\b": "ward",
    r"\bcritical care\b": "icu",
    r"\b(beds|lits|camas|leitos) (?=.*\bocc?up)|(?<=occupied) beds\b": "",
    r"\bcase fatality\b|\b(tests?|deaths?) case$|\b(7 ?dma|ma ?7)\b": "ratio",
    r"\bve$": "positive",
    r"(?<=.) iso$": "",
    r"^w c$": "week start",
    r"^w e$": "week end",
    r"^se\b|\bse$": "epiweek",
    r"^(from|desde|du|de|с|من)( date)?$|(?<=.) (of|du|del|from)$": " start",
    r"^(to|hasta|au|ate|по|الى)( date)?$|(?<=date) to$": " end",
    r"(?<=.) [mfhмж]$": " male",  # Or female: both are parts of the same whole.
}

# These count only in a heading that has a word of VACCINATION, and no series such as deaths.
VACCINATION = {
    "dose": (
        "dose doses dosis dosi jabs shots vaccinations vaccines vaccins vacunas vacunaciones "
        "vacinas vacinações vaccini vaccinazioni somministrazioni доз доза дозы дозу дозой "
        "прививок прививки جرعة جرعات لقاحات تطعيمات"
    ),
    "vaccinated": (
        "vaccinated immunised immunized vaccinée vaccinées vacunados vacunadas vacinados "
        "vacinadas vaccinati vaccinate привит* вакцинирован* مطعمين ملقحين مطعمون ملقحون"
    ),
    "vaccine": (
        "vaccine vaccination vax vacc vaccin vacuna vacunación vacina vacinação vaccino "
        "vaccinazione вакцина* вакцины компонент* لقاح تطعيم تلقيح"
    ),
    "booster": "booster boosters boosted rappel rappels refuerzo* reforço richiamo ревакцин* معززة",
}
DOSE_WORDS = {
    "first_dose": (
        "first 1 i 1st 1er 1e 1re 1ère 1ra 1era 1a 1o première* premier primera* primeira* prima "
        "prime перв* 1я 1й أولى أول ١ single unique única"
    ),
    "second_dose": (
        "second 2 ii 2nd two both 2e 2ème 2nde 2da 2a 2o deuxième* seconde* deux segunda* seconda "
        "втор* 2я 2й ثانية ثاني ٢"
    ),
    "booster": (
        "third fourth 3 iii 4 3rd 4th 3e 3ème 3ra 3era 3a 4a additional extra precaution* "
        "troisième* quatrième* tercera* cuarta* terceira* quarta terza adicional* addizional* "
        "aggiuntiv* трет* ثالثة رابعة تنشيطية ٣"
    ),
    "fully": "fully full complet* totalmente полн* بالكامل كامل",
    "at_least": "atleast",
    # They can mean those who have had one dose and no more.
    "partly": "one une una uma partial* partly partiel* parcial* parzial* частичн* جزئيا",
    "people": "people persons individuals personnes personas pessoas persone человек чел أشخاص",
    "given": (
        "administered given administré* injecté* administrad* aplicad* somministrat* введен* معطاة"
    ),
    "received": "received receiving reçu* recibid* recebid* ricevut* получ* مستلمة تلقوا",
    "filler": "all who have had ayant toutes todas tutte recip recipients yes",
    "derived": "coverage uptake hundred couv couverture cobertura copertura охват* تغطية",
    "not": "not non un without sans sin sem não senza не без غير",
    "other": (
        "delivered deliveries distribu* supplied supply shipped allocated ordered procured donated "
        "stock* wasted expired remaining target* eligible planned booked appointments refused "
        "adverse livré* entregad* entregue* consegnat* поставл* поставк* موزعة"
    ),
}
DOSE_PHRASES = {
    r"\b(dos[ei]s?)(\d)": r"\1 \2",
    r"(\d(?:st|nd|rd)?)(dos[ei]s?)\b": r"\1 \2",
    r"\bco ?v 2\b": "",
    r"\b(at least|au moins|al menos|pelo menos|almeno) (one|1|une|una|uma)\b": "atleast",
    r"\b(1 ?plus|(1|one) or more)\b|хотя бы одн\w+|واحدة على اقل": "atleast",
    r"\b(series|schema( vaccinal)?|esquema|pauta|ciclo) complet\w*": "fully vaccinated",
    r"^n( cum| tot)? complet$": r"n\1 dose 2",
    r"\b(last|final) dose\b": "fully dose",
    r"\bdos dosis\b": "second dose",
    r"\bno (?=vacunad)|\bun(?=vacc|vax)|\bне(?=привит|вакцин)": "not ",
}
