import type { Language } from './language.js';

export const japanese: Language = {
  columns: {
    vessel: '船名, 本船名, 本船, 船舶名',
    otherVoyage: '航海番号, 次航, 航海',
    callSign: '信号符字, コールサイン',
    length: '全長',
    draft: '喫水',
    moves: '本数, 取扱本数, 作業本数',
    discharge: '揚げ, 揚, 揚荷, 揚本数, 揚げ本数',
    load: '積み, 積, 積荷, 積本数, 積み本数',
    berth: 'バース, バース名',
    quay: '岸壁',
    bollard: 'ビット, 係船柱',
    status: '状態, 状況, ステータス',
    service: '航路, サービス',
    line: '船社, 船会社',
    side: '舷, 接岸舷, 着岸舷',
    remarks: '備考',
  },
  times: {
    arrival: '入港, 到着',
    berthing: '着岸, 接岸',
    departure: '出港, 離岸, 出航',
    estimated: '予定, 予想',
    actual: '実績',
    revised: '変更, 変更後, 最新',
    date: '日, 日付',
    time: '時刻, 時間',
    dateTime: '日時',
  },
  counts: {
    full: '実入, 実入り',
    empty: '空, 空コン',
    total: '合計, 計',
  },
  statuses: {
    expected: '予定, 入港予定, 確定, 入港, 入港済, 着岸, 着岸済, 着岸中, 荷役中, 沖待ち, 遅延',
    sailed: '出港済, 出港済み, 出港, 離岸済, 離岸済み, 完了',
    closed: '締切',
    cancelled: '抜港, 欠航, 中止, 取消, キャンセル',
  },
  tides: {
    height: '潮位, 潮高',
    high: '満潮',
    low: '干潮',
  },
};
