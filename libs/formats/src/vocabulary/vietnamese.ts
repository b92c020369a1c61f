import type { Language } from './language.js';

export const vietnamese: Language = {
  columns: {
    vessel: 'tàu, tên tàu',
    otherVoyage: 'chuyến, số chuyến, chuyến tàu',
    callSign: 'hô hiệu',
    length: 'chiều dài, chiều dài tàu',
    draft: 'mớn nước',
    moves: 'sản lượng, tổng sản lượng, số container',
    discharge: 'dỡ, dỡ hàng, hàng nhập, nhập',
    load: 'xếp, xếp hàng, hàng xuất, xuất',
    berth: 'cầu, cầu bến, cầu tàu, cầu cảng',
    quay: 'bến',
    bollard: 'cọc bích, bích neo',
    status: 'trạng thái, tình trạng',
    service: 'tuyến, tuyến dịch vụ',
    line: 'hãng tàu, hãng khai thác',
    side: 'mạn, mạn cập',
    remarks: 'ghi chú',
  },
  times: {
    arrival: 'đến, đến cảng, tàu đến',
    berthing: 'cập, cập cầu, cập bến, cập cảng',
    departure: 'rời, rời cầu, rời bến, rời cảng, khởi hành',
    estimated: 'dự kiến, kế hoạch',
    actual: 'thực tế',
    revised: 'điều chỉnh, cập nhật, mới',
    date: 'ngày',
    time: 'giờ, thời gian',
  },
  counts: {
    full: 'có hàng, đầy',
    empty: 'rỗng',
    total: 'tổng, tổng cộng',
  },
  statuses: {
    expected: `dự kiến, kế hoạch, sắp đến, đã đến, đang neo, đã cập, đã cập cầu, đang làm hàng,
      trễ`,
    sailed: 'đã rời, đã rời cảng, đã rời cầu, đã đi, hoàn thành, hoàn tất',
    closed: 'đã đóng',
    cancelled: 'hủy, đã hủy, hủy chuyến, bỏ chuyến',
  },
  tides: {
    height: 'độ cao, mực nước',
    high: 'nước lớn',
    low: 'nước ròng',
  },
};
