import type { Language } from './language.js';

export const indonesian: Language = {
  columns: {
    vessel: 'kapal, nama kapal',
    otherVoyage: 'no voyage, nomor voyage, no pelayaran, nomor pelayaran',
    length: 'panjang, panjang kapal',
    draft: 'sarat, sarat air, draf',
    moves: 'gerakan, jumlah gerakan, jumlah box, bongkar muat',
    discharge: 'bongkar',
    load: 'muat',
    berth: 'tambatan, tempat sandar, dermaga',
    quay: 'nama dermaga',
    bollard: 'bolder',
    status: 'status, status kapal',
    service: 'layanan, rute',
    line: 'pelayaran, perusahaan pelayaran',
    side: 'sisi, sisi sandar',
    remarks: 'keterangan, catatan, ket',
  },
  times: {
    arrival: 'kedatangan, tiba, datang',
    berthing: 'sandar, tambat',
    departure: 'keberangkatan, berangkat, tolak',
    estimated: 'perkiraan, estimasi, rencana, jadwal',
    actual: 'realisasi, aktual',
    revised: 'revisi, terbaru',
    date: 'tanggal, tgl',
    time: 'jam, waktu, pukul',
    joining: 'dan',
  },
  counts: {
    full: 'isi, penuh',
    empty: 'kosong',
    total: 'jumlah, total',
  },
  statuses: {
    expected: `rencana, dijadwalkan, terjadwal, diharapkan, tiba, labuh, berlabuh, sandar,
      tambat, tertunda`,
    sailed: 'berangkat, sudah berangkat, telah berangkat, berlayar, selesai',
    closed: 'ditutup',
    cancelled: 'batal, dibatalkan',
  },
  tides: {
    height: 'tinggi, ketinggian, tinggi air',
    high: 'pasang',
    low: 'surut',
  },
};
