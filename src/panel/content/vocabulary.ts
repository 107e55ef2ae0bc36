// The words for states and for the weather, in the languages that a panel speaks.
import { languageTag } from './time-text';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'ja'];

/** By the name that sources send, in the order of LANGUAGES. Short words are chosen, as a tile has room for few letters. */
const WORDS: Readonly<Record<string, string>> = {
  on: 'On|An|Allumé|Encendido|Acceso|Aan|オン',
  off: 'Off|Aus|Éteint|Apagado|Spento|Uit|オフ',
  open: 'Open|Offen|Ouvert|Abierto|Aperto|Open|開',
  closed: 'Closed|Geschlossen|Fermé|Cerrado|Chiuso|Dicht|閉',
  opening: 'Opening|Öffnet|Ouverture|Abriendo|In apertura|Opent|開動作中',
  closing: 'Closing|Schließt|Fermeture|Cerrando|In chiusura|Sluit|閉動作中',
  locked: 'Locked|Verriegelt|Verrouillé|Bloqueado|Bloccato|Op slot|施錠',
  unlocked: 'Unlocked|Entriegelt|Déverrouillé|Desbloqueado|Sbloccato|Van slot|解錠',
  online: 'Online|Online|En ligne|En línea|Online|Online|オンライン',
  offline: 'Offline|Offline|Hors ligne|Sin conexión|Offline|Offline|オフライン',
  home: 'Home|Zuhause|Présent|En casa|A casa|Thuis|在宅',
  away: 'Away|Abwesend|Absent|Fuera|Fuori|Afwezig|外出',
  wet: 'Wet|Nass|Humide|Mojado|Bagnato|Nat|水検知',
  dry: 'Dry|Trocken|Sec|Seco|Asciutto|Droog|乾燥',
  yes: 'Yes|Ja|Oui|Sí|Sì|Ja|はい',
  no: 'No|Nein|Non|No|No|Nee|いいえ',
  detected: 'Detected|Erkannt|Détecté|Detectado|Rilevato|Gedetecteerd|検知',
  clear: 'Clear|Ruhig|Calme|Normal|Normale|Rustig|なし',
  motion: 'Motion|Bewegung|Mouvement|Movimiento|Movimento|Beweging|動きあり',
  present: 'Present|Anwesend|Occupé|Ocupado|Occupato|Aanwezig|在室',
  empty: 'Empty|Leer|Vide|Vacío|Vuoto|Leeg|不在',
  smoke: 'Smoke|Rauch|Fumée|Humo|Fumo|Rook|煙',
  alarm: 'Alarm|Alarm|Alarme|Alarma|Allarme|Alarm|警報',
  ok: 'OK|OK|OK|OK|OK|OK|正常',
  problem: 'Problem|Problem|Problème|Problema|Problema|Probleem|異常',
  moving: 'Moving|Bewegt|En mouvement|En movimiento|In movimento|Beweegt|振動',
  still: 'Still|Ruhig|Immobile|Quieto|Fermo|Stil|静止',
  low: 'Low|Schwach|Faible|Baja|Scarica|Laag|低下',
  charging: 'Charging|Lädt|En charge|Cargando|In carica|Laadt|充電中',
  idle: 'Idle|Inaktiv|Inactif|Inactivo|Inattivo|Inactief|待機',
  active: 'Active|Aktiv|Actif|Activo|Attivo|Actief|動作中',
  running: 'Running|Läuft|En cours|En marcha|In funzione|Bezig|運転中',
  stopped: 'Stopped|Gestoppt|Arrêté|Detenido|Fermo|Gestopt|停止',
  playing: 'Playing|Spielt|Lecture|Reproduciendo|In riproduzione|Speelt|再生中',
  paused: 'Paused|Pausiert|En pause|En pausa|In pausa|Gepauzeerd|一時停止',
  standby: 'Standby|Standby|En veille|En espera|Standby|Stand-by|待機',
  heat: 'Heat|Heizen|Chauffage|Calor|Caldo|Verwarmen|暖房',
  cool: 'Cool|Kühlen|Froid|Frío|Freddo|Koelen|冷房',
  heating: 'Heating|Heizt|Chauffe|Calentando|Riscalda|Verwarmt|暖房中',
  cooling: 'Cooling|Kühlt|Refroidit|Enfriando|Raffredda|Koelt|冷房中',
  heat_cool: 'Heat cool|Heizen/Kühlen|Chaud/froid|Calor/frío|Caldo/freddo|Warm/koel|冷暖房',
  fan_only: 'Fan only|Nur Lüfter|Ventilation|Ventilador|Ventola|Ventilator|送風',
  auto: 'Auto|Auto|Auto|Auto|Auto|Auto|自動',
  cleaning: 'Cleaning|Reinigt|Nettoyage|Limpiando|In pulizia|Reinigt|清掃中',
  returning: 'Returning|Kehrt zurück|Retour|Volviendo|In rientro|Keert terug|帰還中',
  docked: 'Docked|Angedockt|À la base|En la base|Alla base|Gedockt|ドック',
  disarmed: 'Disarmed|Unscharf|Désarmé|Desarmada|Disinserito|Uitgeschakeld|解除',
  armed_away: 'Armed away|Scharf, abwesend|Armé, absent|Armada, fuera|Inserito, fuori|Aan, afwezig|外出警戒',
  armed_home:
    'Armed home|Scharf, zu Hause|Armé, présent|Armada, en casa|Inserito, in casa|Aan, thuis|在宅警戒',
  armed_night: 'Armed night|Scharf, Nacht|Armé, nuit|Armada, noche|Inserito, notte|Aan, nacht|夜間警戒',
  triggered: 'Triggered|Ausgelöst|Déclenché|Disparada|Scattato|Afgegaan|発報',
  above_horizon: 'Above horizon|Aufgegangen|Levé|De día|Sorto|Op|日中',
  below_horizon: 'Below horizon|Untergegangen|Couché|De noche|Tramontato|Onder|夜間',
  no_event: 'No event|Kein Termin|Rien de prévu|Sin eventos|Nessun evento|Geen afspraak|予定なし',
  'clear-night': 'Clear|Klar|Nuit claire|Despejado|Sereno|Helder|快晴',
  cloudy: 'Cloudy|Bewölkt|Nuageux|Nublado|Nuvoloso|Bewolkt|曇り',
  exceptional: 'Exceptional|Unwetter|Exceptionnel|Excepcional|Eccezionale|Uitzonderlijk|荒天',
  fog: 'Fog|Nebel|Brouillard|Niebla|Nebbia|Mist|霧',
  hail: 'Hail|Hagel|Grêle|Granizo|Grandine|Hagel|ひょう',
  lightning: 'Lightning|Gewitter|Orage|Rayos|Fulmini|Onweer|雷',
  'lightning-rainy': 'Thunderstorm|Gewitterregen|Pluie d’orage|Tormenta|Temporale|Onweersbui|雷雨',
  partlycloudy:
    'Partly cloudy|Teilweise bewölkt|Éclaircies|Poco nuboso|Poco nuvoloso|Half bewolkt|晴れ時々曇り',
  pouring: 'Pouring|Starkregen|Forte pluie|Lluvia fuerte|Pioggia forte|Stortregen|大雨',
  rainy: 'Rainy|Regen|Pluie|Lluvia|Pioggia|Regen|雨',
  snowy: 'Snowy|Schnee|Neige|Nieve|Neve|Sneeuw|雪',
  'snowy-rainy': 'Sleet|Schneeregen|Pluie et neige|Aguanieve|Nevischio|Natte sneeuw|みぞれ',
  sunny: 'Sunny|Sonnig|Ensoleillé|Soleado|Soleggiato|Zonnig|晴れ',
  windy: 'Windy|Windig|Venteux|Ventoso|Ventoso|Winderig|強風',
  'windy-variant':
    'Wind and clouds|Wind und Wolken|Vent et nuages|Viento y nubes|Vento e nuvole|Wind en wolken|曇りで強風',
};

/** The word for a state or a weather condition. A language that is not here gets English. */
export function wordFor(key: string, locale?: string): string | undefined {
  const language = LANGUAGES.indexOf(languageTag(locale).split('-')[0].toLowerCase());
  return Object.hasOwn(WORDS, key) ? WORDS[key].split('|')[Math.max(0, language)] : undefined;
}
