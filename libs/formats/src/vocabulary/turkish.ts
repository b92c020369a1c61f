import type { Language } from './language.js';

export const turkish: Language = {
  columns: {
    vessel: 'gemi, gemi adı, gemi ismi',
    otherVoyage: 'sefer, sefer no, sefer numarası',
    length: 'boy, tam boy, gemi boyu, uzunluk',
    draft: 'su çekimi',
    moves: 'hareket, hareket sayısı, toplam hareket, hamle',
    discharge: 'tahliye, boşaltma',
    load: 'yükleme',
    berth: 'yanaşma yeri, rıhtım no, rıhtım',
    quay: 'iskele',
    bollard: 'baba, baba no',
    status: 'durum, durumu, statü',
    service: 'servis',
    line: 'hat, armatör',
    side: 'borda, yanaşma yönü',
    remarks: 'açıklama, açıklamalar, notlar',
  },
  times: {
    arrival: 'varış, geliş',
    berthing: 'yanaşma',
    departure: 'kalkış, ayrılış, ayrılma, gidiş, çıkış, hareket',
    estimated: 'tahmini, planlanan, beklenen',
    actual: 'gerçekleşen, fiili, gerçek',
    revised: 'revize, güncel, yeni',
    date: 'tarih, tarihi, gün',
    time: 'saat, saati, zaman, zamanı',
    joining: 've',
  },
  counts: {
    full: 'dolu',
    empty: 'boş',
    total: 'toplam',
  },
  statuses: {
    expected: `bekleniyor, beklenen, planlandı, planlanan, gelecek, onaylandı, geldi, demirde,
      yanaştı, rıhtımda, limanda, gecikmeli`,
    sailed: 'ayrıldı, kalktı, gitti, tamamlandı',
    closed: 'kapalı, kapandı',
    cancelled: 'iptal, iptal edildi',
  },
  tides: {
    height: 'yükseklik, su seviyesi',
    high: 'yüksek su',
    low: 'alçak su',
  },
};
